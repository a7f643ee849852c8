/** The commands. They read options, call the library and print; they hold no logic of their own. */
@Internal
package org.tfisher.spark.cli;

import org.tfisher.core.Internal;
