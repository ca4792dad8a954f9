package dev.rootcause.internal.secrets;

import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.text.Memo;

/** What the name of a variable or a class says of its value, under one set of rules. */
final class VariableNames {
  private static final Memo<Boolean> IS_SECRET_KEY =
      new Memo<>(name -> SecretNames.ofKey(name, SecretRule.nameOf(name)) != SecretNames.Kind.NONE);

  private static final Memo<String> KEYS = new Memo<>(VariableNames::findKey);

  private final Redactor redactor;

  VariableNames(Redactor redactor) {
    this.redactor = redactor;
  }

  /** The name that rules are asked about. An item goes by that of its list. */
  static String keyOf(Variable member, String outer, boolean isInMap) {
    if (member.name().isEmpty()) {
      return outer;
    }
    return isInMap ? member.name() : KEYS.apply(member.name());
  }

  /** Such as {@code pins} for {@code this.pins[i]}. */
  private static String findKey(String name) {
    int end = name.indexOf('[') > 0 ? name.indexOf('[') : name.length();
    return name.substring(0, end).replaceFirst("^(this\\.)?(super\\.)?", "");
  }

  private boolean appliesTo(String name) {
    return redactor.isOn() && !redactor.shows(name);
  }

  private boolean isPersonal(String name) {
    return appliesTo(name) && PersonalData.isNamed(name);
  }

  /** Takes a number or a text. */
  boolean isPersonalValue(String name, Object value) {
    return isPersonal(name)
        && (value instanceof Number ? PersonalData.isNumber(name) : !value.equals(""));
  }

  boolean isPrivate(String name) {
    return isPersonal(name) || redactor.isChosenToHide(name);
  }

  boolean isSecret(String name) {
    return isPrivate(name) || (appliesTo(name) && IS_SECRET_KEY.apply(name));
  }

  boolean endsInSecret(String name) {
    return SecretNames.before(name, name.length()) != SecretNames.Kind.NONE && isSecret(name);
  }

  boolean isSecretType(String type) {
    return endsInSecret(type) || (appliesTo(type) && PersonalData.isType(type));
  }

  boolean isSecretObject(String name, String type) {
    return (isPersonal(name) && !PersonalData.isMachines(type))
        || isPersonal(type)
        || isSecretType(type);
  }
}
