/** Lays out curves, axes and a legend as a drawing. It knows nothing of result tables. */
package onebit.jobs.report.chart;
