package org.tfisher.spark.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PackerTest {
  @Test
  void aNumberThatIsUsuallyACountComesBackBitForBit() {
    double[] values = {
      Double.NaN,
      0,
      -0.0,
      1,
      2,
      -3,
      0.5,
      50_000,
      Integer.MAX_VALUE,
      3e9,
      1e300,
      Double.POSITIVE_INFINITY
    };
    Packer out = new Packer();
    Arrays.stream(values).forEach(out::usuallyCount);

    assertThat(new Unpacker(out.toBytes()).each(Unpacker::usuallyCount).toList())
        .isEqualTo(Arrays.stream(values).boxed().toList());
    assertThat(new Packer().usuallyCount(50_000).usuallyCount(Double.NaN).size()).isEqualTo(4);
  }
}
