/** One reader for each file format, on Hadoop streams. It knows no statistics and no Spark. */
@Internal
package org.tfisher.spark.format;

import org.tfisher.core.Internal;
