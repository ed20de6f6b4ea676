package c55.driver.vsp1;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.HeapPlatform;
import c55.driver.InertDevice;
import c55.regmap.Hgt;
import c55.regmap.Size;
import org.junit.jupiter.api.Test;

class HgtDriverTest {
    @Test
    void theHgtTakesTheSizesThatLinuxDoes() {
        HgtDriver driver = new HgtDriver(new InertDevice(Hgt.MAP), new HeapPlatform());
        assertThat(driver.setFormat(new Size(9000, 1), true)).isEqualTo(new Size(8192, 4));
    }
}
