package dev.rootcause.agent.internal.code;

import dev.rootcause.internal.door.FrameDoor;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Recognises code whose job is credentials, which then lie in any of its variables. */
public final class Credentials {
  private static final Pattern NAMES =
      Pattern.compile(
          "(?i:securit|crypt|cipher|credential|passw(or)?d|secret|keystore|authenticat|authori[sz]|oauth|openid|oidc|saml|sasl|kerberos"
              + "|jwt|webtoken|bouncycastle|keycloak|shiro|vault|jsch|ntlm|hmac|base64|base32|baseencoding|hexformat|pkcs|x509|cookie)"
              + "|\\.(auth|authn|authz|ssl|tls|ssh\\w*|jose\\w*|ldap|login|logon|scram|signer)(?!\\p{Ll})"
              + "|(Auth|Ssl|SSL|Tls|TLS|Login|Logon|Scram|Signer|Pem|PEM|Hex|Digest)(?!\\p{Ll})");

  /** It runs any code with privileges, and is on many stacks up to Java 23. */
  private static final String PRIVILEGED = "java.security.AccessController";

  private static final Function<String, Boolean> IS_NAMED =
      FrameDoor.remembered(name -> NAMES.matcher(name).find());

  private Credentials() {}

  public static boolean areHandledBy(String type) {
    return IS_NAMED.apply(type) && !type.equals(PRIVILEGED);
  }

  public static boolean areHandledBy(StackTraceElement frame) {
    return areHandledBy(frame.getClassName()) || IS_NAMED.apply("." + frame.getMethodName());
  }
}
