package onebit.core.precoding;

import onebit.core.PublicApi;

/** A precoder has no answer for one channel. A sweep stores the reason and counts it as failed. */
@PublicApi
public final class UnsolvableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnsolvableException(String reason) {
    super(reason);
  }

  public UnsolvableException(String reason, Throwable cause) {
    super(reason, cause);
  }
}
