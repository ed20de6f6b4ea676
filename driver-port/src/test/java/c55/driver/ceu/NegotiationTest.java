package c55.driver.ceu;

import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.Rect;
import c55.regmap.Size;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NegotiationTest {
    @Test
    void theRequestsEndWhateverTheSensorAnswers() {
        Random random = new Random(8);
        CroppingSensor erratic = new CroppingSensor() {
            private Size format = Size.MIN;

            @Override
            public Size bounds() {
                return Size.DEFAULT;
            }

            @Override
            public Rect setCrop(Rect wanted) {
                return new Rect(
                        random.nextInt(900), random.nextInt(500), 16 + random.nextInt(900), 16 + random.nextInt(500));
            }

            @Override
            public void setFormat(Size wanted) {
                format = new Size(16 + random.nextInt(2000), 16 + random.nextInt(1500));
            }

            @Override
            public Size format() {
                return format;
            }
        };
        Negotiation negotiation = new Negotiation(erratic, step -> {});
        for (int i = 0; i < 200; i++) {
            negotiation.setCrop(Rect.of(negotiation.setFormat(Size.MIN)));
            assertThat(negotiation.geometry().window().within(erratic.format()))
                    .isEqualTo(negotiation.geometry().window());
        }
    }
}
