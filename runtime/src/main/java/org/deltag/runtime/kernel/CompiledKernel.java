package org.deltag.runtime.kernel;

import java.util.Objects;

/** A kernel that runs generated code. */
final class CompiledKernel implements Kernel {
    private final Signature signature;
    private final Forms forms;
    private final Form form;

    CompiledKernel(Signature signature, Forms forms, Form form) {
        this.signature = signature;
        this.forms = forms;
        this.form = form;
    }

    @Override
    public String name() {
        return signature.name();
    }

    @Override
    public Columns inputs() {
        return signature.inputs();
    }

    @Override
    public Columns outputs() {
        return signature.outputs();
    }

    @Override
    public int operations() {
        return signature.operations();
    }

    @Override
    public Kernel in(Form wanted) {
        return new CompiledKernel(signature, forms, wanted);
    }

    @Override
    public Batch newBatch(int points) {
        return signature.newBatch(points);
    }

    @Override
    public void evaluate(Batch batch, int firstBlock, int blocks) {
        // The launcher turns off the Vector API's own bounds checks, so these two stand in for them.
        if (!batch.fits(signature)) {
            throw new IllegalArgumentException("the batch was not made by " + name());
        }
        Objects.checkFromIndexSize(firstBlock, blocks, batch.blocks());
        batch.requireTable(firstBlock + blocks);
        forms.run(form, batch, firstBlock, blocks);
    }

    @Override
    public void prepare() {
        forms.warmUp();
    }
}
