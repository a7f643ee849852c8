/** Choosing a test before running it. Start at {@link Power} and {@link Design}. */
package org.tfisher.core.power;
