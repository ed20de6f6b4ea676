package c55.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ModulesTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("c55");

    @Test
    void eachModuleUsesOnlyThoseThatTheDesignAllows() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("regmap")
                .definedBy("c55.regmap..")
                .layer("model")
                .definedBy("c55.model..")
                .layer("driver")
                .definedBy("c55.driver..")
                .layer("vectors")
                .definedBy("c55.vectors..")
                .layer("testbench")
                .definedBy("c55.testbench..", "c55.cli..")
                .whereLayer("regmap")
                .mayNotAccessAnyLayer()
                .whereLayer("model")
                .mayOnlyAccessLayers("regmap")
                .whereLayer("driver")
                .mayOnlyAccessLayers("regmap")
                .whereLayer("vectors")
                .mayOnlyAccessLayers("regmap", "model")
                .ensureAllClassesAreContainedInArchitecture()
                .check(CLASSES);
    }

    @Test
    void theInsidesOfTheModelAndTheDriverStayInside() {
        noClasses()
                .that()
                .resideOutsideOfPackage("c55.model..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("c55.model.(control|frame|source|rows|bayer|rgb|pipe|metering|datapath|hgt|ceu)")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("c55.driver..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("c55.driver.stream")
                .check(CLASSES);
        slices().matching("c55.(model|driver).(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theModelAndTheDriverNeverReadTheWallClock() {
        noClasses()
                .that()
                .resideInAnyPackage("c55.model..", "c55.driver..")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("java.time..")
                .check(CLASSES);
    }
}
