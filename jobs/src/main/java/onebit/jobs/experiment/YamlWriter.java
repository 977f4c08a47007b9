package onebit.jobs.experiment;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes maps, lists, strings and numbers as a person would: short lists on a line, few quotes. */
final class YamlWriter {
  private static final DumpSettings LAYOUT =
      DumpSettings.builder()
          .setIndicatorIndent(2)
          .setIndentWithIndicator(true)
          .setWidth(100)
          .build();

  private final List<Event> events = new ArrayList<>();

  private YamlWriter() {}

  static String write(Map<String, Object> document) {
    YamlWriter writer = new YamlWriter();
    writer.events.add(new StreamStartEvent());
    writer.events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
    writer.add(document, FlowStyle.BLOCK);
    writer.events.add(new DocumentEndEvent(false));
    writer.events.add(new StreamEndEvent());
    return new Present(LAYOUT).emitToString(writer.events.iterator());
  }

  /** A scalar as text, with no fraction on a whole number. */
  static String spell(Object scalar) {
    return scalar instanceof Double
        ? scalar.toString().replaceFirst("\\.0$", "")
        : scalar.toString();
  }

  private void add(Object value, FlowStyle mapStyle) {
    if (value instanceof Map<?, ?> map) {
      events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, mapStyle));
      map.forEach(
          (key, member) -> {
            add(key, FlowStyle.BLOCK);
            add(member, FlowStyle.BLOCK);
          });
      events.add(new MappingEndEvent());
    } else if (value instanceof List<?> list) {
      events.add(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, styleOf(list)));
      for (Object item : list) {
        add(item, item instanceof Map<?, ?> map ? styleOf(map.values()) : FlowStyle.FLOW);
      }
      events.add(new SequenceEndEvent());
    } else {
      String text = spell(value);
      ScalarStyle style =
          YamlReader.NULL_WORDS.contains(text) ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN;
      events.add(
          new ScalarEvent(
              Optional.empty(), Optional.empty(), new ImplicitTuple(true, true), text, style));
    }
  }

  private static FlowStyle styleOf(Collection<?> values) {
    boolean nested = values.stream().anyMatch(each -> each instanceof Map || each instanceof List);
    return nested ? FlowStyle.BLOCK : FlowStyle.FLOW;
  }
}
