/**
 * Figures as standalone SVG. A {@link org.tfisher.spark.plot.Figure} holds panels, and a panel two
 * axes and layers. All are immutable. No charting library is used, because those for Java measure
 * text with AWT, which fails on a server without fonts.
 */
@Internal
package org.tfisher.spark.plot;

import org.tfisher.core.Internal;
