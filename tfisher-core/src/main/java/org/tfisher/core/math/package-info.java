/** Special functions on the log scale. */
@Internal
package org.tfisher.core.math;

import org.tfisher.core.Internal;
