/** Gene tests on Spark. Start at {@link TFisherScan}. */
package org.tfisher.spark;
