package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.weave.Variable;
import dev.rootcause.internal.door.FrameDoor;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.RecordComponentNode;
import org.objectweb.asm.tree.TypeAnnotationNode;

/**
 * What authors have marked as secret. They mask it in {@code toString()}, but we read fields.
 * Annotations are read from each class file as it loads, for most are not kept at run time.
 */
public final class SecretMarks {
  private static final int MAX_CLASSES = 65_536;
  private static final int UTF8 = 1;
  private static final String WHOLE = "*";

  private static final String WORDS =
      "Redact(ed)?|Sensitive|Secret|Mask(ed)?|Confidential|PII|Pii|Obfuscated?|Personal";
  private static final Pattern HARMLESS =
      Pattern.compile("(Not?|Non|Un|Case|Caller|Bit|Field|Time|Context|Locale)(?i:" + WORDS + ")");
  private static final Pattern ANNOTATION =
      Pattern.compile("(.*\\p{Ll})?(" + WORDS + ")(\\p{Lu}.*)?|ToStringExclude|DoNotLog|Password");

  /** Each name of such an annotation has one of these in it. */
  private static final String[] STEMS =
      "Redact Sensitive Secret Mask Confidential PII Pii Obfuscate Personal ToStringExclude DoNotLog Password"
          .split(" ", -1);

  /** {@code SecretManager} and {@code Mask} are none. */
  private static final Pattern TYPE =
      Pattern.compile(
          ".*(Redacted|Sensitive|Secret|Masked|Confidential|PII|Pii)(String|Text|Value|Data|Field|Bytes|Info)?|(Guarded|Secure)String");

  /** For each class, the names of its marked fields, getters and parameters. */
  private static final Map<String, Set<String>> MARKED = new ConcurrentHashMap<>();

  private static final Function<String, Boolean> HAS_SECRET_NAME =
      FrameDoor.remembered(SecretMarks::hasSecretName);

  private static volatile List<String> hiddenTypes = List.of();

  private SecretMarks() {}

  /** Takes the names in {@code rootcause.hide-types}. */
  public static void hide(List<String> types) {
    hiddenTypes = List.copyOf(types);
  }

  /** Whether it is marked, or what it extends, implements or is an array of. */
  static boolean isSecret(Class<?> type) {
    return isSecret(type.getName())
        || Stream.concat(
                Stream.of(type.getSuperclass(), type.getComponentType()),
                Stream.of(type.getInterfaces()))
            .anyMatch(other -> other != null && ClassFacts.of(other).isSecret());
  }

  private static boolean isSecret(String type) {
    return isChosen(type)
        || MARKED.getOrDefault(type, Set.of()).contains(WHOLE)
        || HAS_SECRET_NAME.apply(type);
  }

  private static boolean hasSecretName(String type) {
    String name = simpleName(type);
    return TYPE.matcher(name).matches() && !HARMLESS.matcher(name).find();
  }

  static boolean isChosen(String type) {
    for (String name : hiddenTypes) {
      if (ApplicationCode.encloses(name, type)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a variable of this name is secret in the methods of a class. */
  public static boolean has(String type, String name) {
    return MARKED.getOrDefault(type, Set.of()).contains(name) || isSecret(type);
  }

  /** The same for a field. An interface may have marked its getter. */
  static boolean has(@Nullable Class<?> type, String name) {
    return type != null
        && !MARKED.isEmpty()
        && (MARKED.getOrDefault(type.getName(), Set.of()).contains(name)
            || has(type.getSuperclass(), name)
            || Stream.of(type.getInterfaces()).anyMatch(other -> has(other, name)));
  }

  private static String simpleName(String type) {
    return type.substring(
        1
            + Math.max(
                type.lastIndexOf('$'), Math.max(type.lastIndexOf('.'), type.lastIndexOf('/'))));
  }

  /** Takes a class file. Few name such an annotation, and only those are read in full. */
  public static void read(byte[] bytes) {
    ClassReader file = new ClassReader(bytes);
    for (int i = 1; i < file.getItemCount() && MARKED.size() < MAX_CLASSES; i++) {
      int at = file.getItem(i);
      int length = at > 0 && bytes[at - 1] == UTF8 ? file.readUnsignedShort(at) : 0;
      if (length > 2
          && bytes[at + 2] == 'L'
          && bytes[at + 1 + length] == ';'
          && isMark(new String(bytes, at + 2, length, StandardCharsets.ISO_8859_1))) {
        ClassNode type = new ClassNode();
        file.accept(type, ClassReader.SKIP_FRAMES);
        Set<String> names = marksOf(type);
        if (!names.isEmpty()) {
          MARKED
              .computeIfAbsent(type.name.replace('/', '.'), any -> ConcurrentHashMap.newKeySet())
              .addAll(names);
        }
        return;
      }
    }
  }

  private static boolean isMark(String descriptor) {
    if (descriptor.startsWith("Ljava/")) {
      return false;
    }
    // Most of what is asked is no annotation at all, and the pattern is slow.
    for (String stem : STEMS) {
      if (descriptor.contains(stem)) {
        String name = simpleName(descriptor.substring(1, descriptor.length() - 1));
        return ANNOTATION.matcher(name).matches() && !HARMLESS.matcher(name).find();
      }
    }
    return false;
  }

  private static Set<String> marksOf(ClassNode type) {
    Set<String> names = new HashSet<>();
    if (hasMark(type.visibleAnnotations) || hasMark(type.invisibleAnnotations)) {
      names.add(WHOLE);
    }
    for (FieldNode field : type.fields) {
      if (hasMark(field.visibleAnnotations)
          || hasMark(field.invisibleAnnotations)
          || hasMark(field.visibleTypeAnnotations)
          || hasMark(field.invisibleTypeAnnotations)) {
        names.add(field.name);
      }
    }
    for (RecordComponentNode part :
        Objects.requireNonNullElse(type.recordComponents, List.<RecordComponentNode>of())) {
      if (hasMark(part.visibleAnnotations) || hasMark(part.invisibleAnnotations)) {
        names.add(part.name);
      }
    }
    for (MethodNode method : type.methods) {
      if (hasMark(method.visibleAnnotations) || hasMark(method.invisibleAnnotations)) {
        addProperty(names, method.name);
      }
      addMarkedTypes(names, method, method.visibleTypeAnnotations);
      addMarkedTypes(names, method, method.invisibleTypeAnnotations);
      addParameters(
          names, method, method.visibleParameterAnnotations, method.visibleAnnotableParameterCount);
      addParameters(
          names,
          method,
          method.invisibleParameterAnnotations,
          method.invisibleAnnotableParameterCount);
    }
    return names;
  }

  /** For {@code getDOB}, the field may be {@code DOB}, {@code dOB} or {@code dob}. */
  private static void addProperty(Set<String> names, String getter) {
    // Kotlin keeps a property's annotations on a method of their own.
    String method = getter.replace("$annotations", "");
    String name = method.replaceFirst("^(get|is|set)(?=\\p{Lu})", "");
    String lowered = name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
    Collections.addAll(names, method, name, lowered, name.toLowerCase(Locale.ROOT));
  }

  /** An annotation for types stands on a parameter's or a result's type, and not on the method. */
  private static void addMarkedTypes(
      Set<String> names, MethodNode method, @Nullable List<TypeAnnotationNode> marks) {
    for (TypeAnnotationNode mark :
        Objects.requireNonNullElse(marks, List.<TypeAnnotationNode>of())) {
      TypeReference place = new TypeReference(mark.typeRef);
      if (isMark(mark.desc) && place.getSort() == TypeReference.METHOD_RETURN) {
        addProperty(names, method.name);
      } else if (isMark(mark.desc) && place.getSort() == TypeReference.METHOD_FORMAL_PARAMETER) {
        names.add(Variable.nameOfParameter(method, place.getFormalParameterIndex()));
      }
    }
  }

  /** A compiler may have put parameters of its own before those that can have annotations. */
  private static void addParameters(
      Set<String> names, MethodNode method, List<AnnotationNode> @Nullable [] marks, int written) {
    for (int i = 0; marks != null && i < marks.length; i++) {
      if (hasMark(marks[i])) {
        names.add(Variable.nameOfParameter(method, i + (written > 0 ? marks.length - written : 0)));
      }
    }
  }

  private static boolean hasMark(@Nullable List<? extends AnnotationNode> annotations) {
    return annotations != null && annotations.stream().anyMatch(each -> isMark(each.desc));
  }
}
