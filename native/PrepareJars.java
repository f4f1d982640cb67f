import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.attribute.ModuleAttribute;
import java.lang.constant.ClassDesc;
import java.lang.constant.ModuleDesc;
import java.lang.constant.PackageDesc;

/** Makes the libraries in a folder fit for jlink and for the AOT cache. */
void main(String[] arguments) throws IOException {
  try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(arguments[0]))) {
    for (Path jar : jars) {
      String name = jar.getFileName().toString();
      if (name.startsWith("picocli-")) {
        upgradeClasses(jar);
      } else if (name.startsWith("hipparchus-core-")) {
        declareModule(jar, "java.base");
      } else if (name.startsWith("hipparchus-optim-")) {
        declareModule(jar, "java.base", "hipparchus.core");
      }
    }
  }
}

/** jlink refuses an automatic module, so this declares the name and the packages that one has. */
void declareModule(Path path, String... required) throws IOException {
  ModuleDescriptor automatic = ModuleFinder.of(path).findAll().iterator().next().descriptor();
  ModuleAttribute module =
      ModuleAttribute.of(
          ModuleDesc.of(automatic.name()),
          builder -> {
            Stream.of(required).forEach(name -> builder.requires(ModuleDesc.of(name), 0, null));
            automatic.packages().forEach(name -> builder.exports(PackageDesc.of(name), 0));
          });
  try (FileSystem jar = FileSystems.newFileSystem(path)) {
    Files.write(jar.getPath("module-info.class"), ClassFile.of().buildModule(module));
  }
}

/**
 * Rewrites a jar's classes of Java 5 as classes of Java 8, with the same code. The AOT cache leaves
 * out a class that has no stack maps, and so each start would load and verify it anew.
 */
void upgradeClasses(Path path) throws IOException {
  try (FileSystem jar = FileSystems.newFileSystem(path);
      Stream<Path> files = Files.walk(jar.getPath("/"))) {
    var hierarchy =
        ClassHierarchyResolver.defaultResolver()
            .orElse(ClassHierarchyResolver.ofResourceParsing(type -> open(jar, type)));
    var format =
        ClassFile.of(
            ClassFile.StackMapsOption.GENERATE_STACK_MAPS,
            ClassFile.ClassHierarchyResolverOption.of(hierarchy));
    for (Path file : files.filter(it -> it.toString().endsWith(".class")).toList()) {
      ClassModel old = format.parse(file);
      if (old.majorVersion() < ClassFile.JAVA_6_VERSION) {
        Files.write(file, format.transformClass(old, upgrade()));
      }
    }
  }
}

/** Code that passes through a transform is written anew, and gets its stack maps then. */
ClassTransform upgrade() {
  ClassTransform version =
      (builder, element) ->
          builder.with(
              element instanceof ClassFileVersion
                  ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0)
                  : element);
  return version.andThen(ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL));
}

InputStream open(FileSystem jar, ClassDesc type) {
  String descriptor = type.descriptorString();
  try {
    return Files.newInputStream(
        jar.getPath(descriptor.substring(1, descriptor.length() - 1) + ".class"));
  } catch (IOException e) {
    throw new UncheckedIOException(e);
  }
}
