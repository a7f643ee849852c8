/** What a run leaves behind: Parquet, TSV and the run record, published only when complete. */
@Internal
package org.tfisher.spark.output;

import org.tfisher.core.Internal;
