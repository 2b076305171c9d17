package org.deltag.codegen.schedule;

import java.util.List;

/** One instruction. */
public record Operation(Opcode opcode, List<Operand> operands) {}
