package onebit.jobs.run;

/** What the build says of itself. */
public final class Product {
  private Product() {}

  public static String version() {
    String version = Product.class.getPackage().getImplementationVersion();
    return version == null ? "development" : version;
  }
}
