/**
 * Channel generators. {@code ChannelModels} makes one from an experiment's settings, and {@code
 * UmaModel.generate} is the place to start reading TR 38.901 section 7.5.
 */
package onebit.datasets.model;
