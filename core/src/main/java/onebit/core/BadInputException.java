package onebit.core;

/** Input that the user can mend. The message names the place, the cause and the fix. */
@PublicApi
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
