package onebit.jobs.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import onebit.core.catalog.Precoders;
import onebit.core.modem.Modulation;
import onebit.core.precoding.PrecoderSpec;
import onebit.core.trial.TrialSettings;
import onebit.jobs.experiment.ChannelChoice;
import onebit.jobs.experiment.Experiment;

/**
 * What all trials in a run folder have in common. Trials made under other conditions never join
 * them.
 *
 * @param channelModel the model's settings, to tell the user how fingerprints differ
 * @param precoders what each label has meant, in this run or an earlier one
 */
record Conditions(
    long seed,
    double noiseDbm,
    List<Double> targetSqinrDb,
    List<String> modulations,
    int symbols,
    String channelFingerprint,
    Map<String, String> channelModel,
    Map<String, PrecoderSpec> precoders) {

  static Conditions of(Experiment experiment, String channelFingerprint) {
    TrialSettings settings = experiment.settings();
    Map<String, String> model = new TreeMap<>();
    if (experiment.channels() instanceof ChannelChoice.Generated generated) {
      generated.model().settings().forEach((key, value) -> model.put(key, value.toString()));
    }
    Map<String, PrecoderSpec> precoders = new TreeMap<>();
    experiment.precoders().forEach(each -> precoders.put(each.label(), each.spec()));
    return new Conditions(
        settings.seed(),
        settings.noiseDbm(),
        settings.targetSqinrDb(),
        experiment.modulations().stream().sorted().map(Modulation::key).toList(),
        settings.symbols(),
        channelFingerprint,
        model,
        precoders);
  }

  /** Each thing that keeps these conditions' trials from joining earlier ones. */
  List<String> differencesFrom(Conditions earlier) {
    List<String> found = new ArrayList<>();
    note(found, "seed", earlier.seed, seed);
    if (!earlier.channelModel.isEmpty() && !channelModel.isEmpty()) {
      earlier.channelModel.forEach(
          (key, value) ->
              note(found, "channels." + key, value, channelModel.getOrDefault(key, value)));
    }
    if (found.isEmpty() || earlier.channelModel.isEmpty() || channelModel.isEmpty()) {
      note(found, "the channels' fingerprint", earlier.channelFingerprint, channelFingerprint);
    }
    note(found, "noise_dbm (from bandwidth_hz and noise_figure_db)", earlier.noiseDbm, noiseDbm);
    if (!sharesTargetsWith(earlier)) {
      note(found, "target_sqinr_db", earlier.targetSqinrDb, targetSqinrDb);
    }
    note(found, "modulations", earlier.modulations, modulations);
    if (!modulations.isEmpty()) {
      note(found, "symbols", earlier.symbols, symbols);
    }
    precoders.forEach(
        (label, spec) ->
            note(
                found,
                "the precoder labelled '" + label + "'",
                describe(earlier.meaningOf(label, spec)),
                describe(spec)));
    return found;
  }

  /** The conditions of a folder that holds earlier trials too. */
  Conditions joining(Conditions earlier) {
    Map<String, PrecoderSpec> all = new TreeMap<>(earlier.precoders);
    all.putAll(precoders);
    List<Double> targets =
        targetSqinrDb.size() >= earlier.targetSqinrDb.size()
            ? targetSqinrDb
            : earlier.targetSqinrDb;
    return new Conditions(
        seed, noiseDbm, targets, modulations, symbols, channelFingerprint, channelModel, all);
  }

  /** A list of targets may grow with the users; one target for all may not become a list. */
  private boolean sharesTargetsWith(Conditions earlier) {
    int shared = Math.min(targetSqinrDb.size(), earlier.targetSqinrDb.size());
    return shared > 1
        && targetSqinrDb.subList(0, shared).equals(earlier.targetSqinrDb.subList(0, shared));
  }

  /** Resolved afresh, so that an option that a later release adds takes its default. */
  private PrecoderSpec meaningOf(String label, PrecoderSpec now) {
    PrecoderSpec stored = precoders.getOrDefault(label, now);
    return stored.type().equals(now.type())
            && now.options().keySet().containsAll(stored.options().keySet())
        ? Precoders.resolve(stored)
        : stored;
  }

  private static String describe(PrecoderSpec spec) {
    return spec.type() + (spec.options().isEmpty() ? "" : " " + spec.options());
  }

  private static void note(List<String> found, String what, Object was, Object now) {
    if (!Objects.equals(was, now)) {
      found.add(what + " was " + was + " and is now " + now);
    }
  }
}
