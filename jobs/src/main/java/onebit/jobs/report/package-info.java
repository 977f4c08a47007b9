/** Turns result tables into figures and one offline page. It reads and writes no files. */
package onebit.jobs.report;
