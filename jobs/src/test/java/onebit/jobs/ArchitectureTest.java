package onebit.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import onebit.core.PublicApi;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("test-classes")
                      && !location.contains("Test")
                      && !location.contains("Properties"))
          .importPackages("onebit");

  @Test
  void importsGoFromJobsToDatasetsToCore() {
    noClasses()
        .that()
        .resideInAPackage("onebit.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("onebit.datasets..", "onebit.jobs..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("onebit.datasets..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("onebit.jobs..")
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("onebit.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theCoreKnowsNeitherSparkJobsNorFiles() {
    noClasses()
        .that()
        .resideInAPackage("onebit.core..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.apache\\.(spark\\.(?!ml\\.linalg)|hadoop).*|java\\.(nio\\.file|net|io\\.File).*")
        .check(PRODUCT);
  }

  @Test
  void nothingTouchesTheCollectionsThatScalaChangedBetweenSparkVersions() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("scala.collection..")
        .check(PRODUCT);
  }

  @Test
  void thePublicApiMentionsNoInternalType() {
    List<JavaClass> api = PRODUCT.stream().filter(ArchitectureTest::isApi).toList();
    Stream<JavaMember> members =
        api.stream()
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC));
    assertThat(api).isNotEmpty();
    assertThat(
            members.flatMap(
                member ->
                    member.getAllInvolvedRawTypes().stream()
                        .filter(type -> type.getName().startsWith("onebit.") && !isApi(type))
                        .map(type -> member.getFullName() + " mentions " + type.getName())))
        .isEmpty();
  }

  private static boolean isApi(JavaClass type) {
    return type.isAnnotatedWith(PublicApi.class)
        || (type.getModifiers().contains(JavaModifier.PUBLIC)
            && type.getEnclosingClass().filter(ArchitectureTest::isApi).isPresent());
  }
}
