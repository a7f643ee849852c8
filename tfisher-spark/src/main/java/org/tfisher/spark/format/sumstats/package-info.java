/** The reader of single-variant results, in the layouts of the common GWAS programs. */
@Internal
package org.tfisher.spark.format.sumstats;

import org.tfisher.core.Internal;
