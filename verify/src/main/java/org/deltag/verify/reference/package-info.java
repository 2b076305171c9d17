/**
 * A second implementation of the GH and dCS equations, transcribed from Okounkova, Scheel and Teukolsky
 * (arXiv:1811.10713) and not from the {@code .tensor} files. It uses nothing but the JDK. Comments name the paper's
 * equations by their LaTeX labels.
 *
 * <p>Every index runs over 0..3. A spatial index is one whose entry 0 is zero, so one kind of loop serves both.
 */
package org.deltag.verify.reference;
