/**
 * Channel files: MAT, Octave text, NumPy, HDF5 and CSV.
 *
 * <p>Reading has three steps. A reader for the format indexes the file as a tree of {@code Node}s,
 * {@code Catalog} chooses the variable that is the channel, and {@code ArraySource} takes
 * realizations from it, a block at a time, as its {@code Axes} say. Messages thrown on the way
 * leave out the file's name, which {@code FileSource} adds.
 */
package onebit.datasets.formats;
