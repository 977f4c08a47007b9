/**
 * Complex and Hermitian matrices on top of MLlib's real ones, and the few kernels that carry the
 * arithmetic. Each kernel has a plain and a Vector API form, which agree to rounding.
 */
package onebit.core.linalg;
