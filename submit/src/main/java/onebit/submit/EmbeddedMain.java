package onebit.submit;

import onebit.jobs.cli.Main;

/**
 * The launcher's entry point: switches the Vector API on, then runs the command.
 *
 * <p>With {@code --add-modules} the JVM prints an incubator warning that no option silences, and
 * cron would mail it after every run. Here the module is loaded as the JVM loads its own agents'
 * modules, for which the launcher exports {@code jdk.internal.module}.
 */
public final class EmbeddedMain {
  private EmbeddedMain() {}

  public static void main(String[] arguments) {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      System.err.println(
          "onebit: this JDK did not load the Vector API, so slower kernels may be used. Try"
              + " ONEBIT_JAVA_OPTS=--add-modules=jdk.incubator.vector");
    }
    Main.main(arguments);
  }
}
