package onebit.notebooks;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.zeppelin.display.Input;
import org.apache.zeppelin.notebook.Paragraph;
import scala.tools.nsc.Settings;
import scala.tools.nsc.interpreter.IMain;
import scala.tools.nsc.interpreter.Results;
import scala.tools.nsc.interpreter.shell.ReplReporterImpl;

/**
 * Runs paragraphs in the engines that Zeppelin's Spark interpreter hands them to: Scala's REPL with
 * {@code spark} bound, and Spark SQL with each form at its default.
 */
final class Interpreter {
  private final SparkSession spark;
  private final StringWriter transcript = new StringWriter();
  private final IMain repl;

  Interpreter(SparkSession spark) {
    this.spark = spark;
    Settings settings = new Settings();
    settings.processArgumentString("-usejavacp");
    repl = new IMain(settings, new ReplReporterImpl(settings, new PrintWriter(transcript)));
    scala("val spark = org.apache.spark.sql.SparkSession.active");
  }

  /** The rows of a SQL paragraph, and none for another kind. Throws if the paragraph fails. */
  List<Row> run(Paragraph paragraph) {
    paragraph.parseText();
    String script = paragraph.getScriptText();
    switch (paragraph.getIntpText()) {
      case "spark.sql" -> {
        return spark.sql(Input.getSimpleQuery(new HashMap<>(), script, false)).collectAsList();
      }
      case "spark" -> scala(script);
      case "md" -> {}
      default -> throw new IllegalStateException("no interpreter for " + paragraph.getText());
    }
    return List.of();
  }

  void scala(String script) {
    transcript.getBuffer().setLength(0);
    if (repl.interpret(script) != Results.Success$.MODULE$) {
      throw new IllegalStateException(script + "\nfailed:\n" + transcript);
    }
  }
}
