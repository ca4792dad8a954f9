package dev.rootcause.internal.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the samples, «» surround what must be hidden, and all else must stay. */
@Tag("slow")
class SecretsTest {
  private static final Secrets.Keys KEYS = (key, sample) -> key.contains("password");

  private static String scrub(String text) {
    return Secrets.scrub(text, false, KEYS).toString();
  }

  private static String plain(String sample) {
    return sample.replaceAll("[«»]", "");
  }

  private static String hidden(String sample) {
    return sample.replaceAll("«[^»]*»", "[redacted]");
  }

  /** These read the same alone and inside a sentence. */
  static Stream<String> credentials() {
    return """
        jdbc:oracle:thin:«app/CANARY»@dbhost:1521/orders
        jdbc:oracle:thin:«app/"p@ss w/rd"»@//dbhost:1521/orders
        jdbc:oracle:oci8:«app/p@ss»@(DESCRIPTION=(ADDRESS=(HOST=dbhost)(PORT=1521)))
        jdbc:oracle:thin:@tcps://dbhost:1522/orders?wallet_password=«CANARY»&retry_count=3
        jdbc:sqlserver://dbhost:1433;user=app@corp;password=«p@ss&x=1»;encrypt=true
        jdbc:sqlserver://dbhost\\sales;password=«{a;b}}c d}»;databaseName=orders
        jdbc:sqlserver://dbhost;trustStorePassword=«two words»;accessToken=«CANARY»
        jdbc:postgresql://[::1]:5432/orders?user=app&password=«a;b,c»&sslpassword=«CANARY»
        jdbc:mysql://«app:CANARY»@one:3306,«app:CANARY»@two:3306/orders
        jdbc:mysql://«app:CANARY»@[one:3306,two:3306]/orders?password2=«CANARY»
        jdbc:mysql://address=(host=one)(password=«CANARY»)(port=1),address=(password=«x»)/orders
        jdbc:mysql://[(host=one,password=«CANARY»,port=1),(host=two,password=«x»)]/orders
        jdbc:mariadb:sequential://one,two/orders?keyStorePassword=«CANARY»
        jdbc:db2://dbhost:50000/orders:password=«CANARY»;user=app@corp;
        jdbc:informix-sqli://dbhost:1533/orders:INFORMIXSERVER=one;PASSWORD=«CANARY»;USER=app
        jdbc:h2:file:~/orders;CIPHER=AES;PASSWORD=«file user»;MODE=MySQL
        jdbc:derby:orders;bootPassword=«CANARY»;newEncryptionKey=«6162»;create=true
        jdbc:hsqldb:file:orders;crypt_key=«604a»;crypt_type=blowfish
        jdbc:sqlite:file:orders.db?cipher=aes&key=«CANARY»
        jdbc:snowflake://acct.example/?private_key_base64=«MII+/=»&passcode=«123456»&db=orders
        jdbc:redshift:iam://cluster:eu-west-1/dev?SecretAccessKey=«a/b»&SessionToken=«CANARY»
        jdbc:teradata://dbhost/USER=app,PASSWORD='«a,b''c»',LOGDATA=«app@@CANARY»,TMODE=ANSI
        jdbc:databricks://dbhost:443;UID=token;PWD=«dapi1»;OAuth2Secret=«x»;httpPath=/sql/1
        jdbc:sqlserver://dbhost;keyVaultProviderClientId=7;keyVaultProviderClientKey=«CANARY»
        jdbc:trino://dbhost:443?extraCredentials=«a:b;c:d»&extraHeaders=«X-Key:CANARY»&SSL=true
        jdbc:bigquery://https://api.example:443;ProjectId=shop;OAuthPvtKey=«CANARY»;Timeout=5
        «app:CANARY»@dbhost:5432/orders
        «app:CANARY»@dbhost/orders
        «app:p(a)ss»@tcp(dbhost:3306)/orders
        «scott/CANARY»@dbhost:1521/orders
        dsn=«app:CANARY»@10.0.0.7:6379
        /login?next=https%3A%2F%2F«app%3ACANARY»%40shop.example%2Fcart&lang=en
        /login?next=https%3a%2f%2fshop.example%2F%3Faccess_token%3D«CAN%252FARY»%26page%3D2&lang=en
        jdbc%3Asqlserver%3A%2F%2Fdbhost%3Bpassword%3D«CANARY»%3Bencrypt%3Dtrue
        r2dbc:pool:postgresql://«app:CANARY»@dbhost/orders
        mongodb+srv://«app:p@ss»@one,two/orders?authMechanismProperties=x&tlsPassword=«x»
        mongodb://«app:pa/s#s?x»@dbhost/orders
        mongodb://«app:two words»@dbhost/orders
        redis://«:CANARY»@cache:6379/0
        amqps://«app:123456»@broker/%2f
        smb://«CORP;app:CANARY»@files/share
        https://«ghp_CANARY»@git.example/shop.git
        https://files.example/a.pdf?X-Amz-Credential=«a%2Fb»&X-Amz-Signature=«ff»&X-Amz-Expires=60
        https://files.example/a.pdf?sv=2024&sig=«a%3D»
        https://shop.example/back#access_token=«CANARY»&token_type=bearer
        Server=dbhost;User Id=app;Password=«CANARY»
        Data Source=dbhost; Password = "«a;b""c»"; Pooling=true
        Driver={ODBC Driver 18};PWD=«{a;b}»;UID=app
        AccountName=shop;AccountKey=«ab+/c==»;EndpointSuffix=core.example
        Endpoint=sb://bus.example/;SharedAccessKeyName=root;SharedAccessKey=«abc=»
        host=dbhost password=«CANARY» dbname=orders
        host=dbhost password = '«it\\'s mine»' dbname=orders
        PlainLoginModule required username="app" password="«CANARY»";
        Login[user=bob, password=«two words», tries=3]
        Login{user='bob', apiKey='«CANARY»'}
        {credentials=«{user=a, code=b}», tries=3}
        Bearer «CANARY»
        bearer «mF_9.B5f-4.1JqM»
        Basic «YXBwOkNBTkFSWQ==»
        Authorization: Bearer «lowercase»
        Authorization: Token «abc»
        [Accept:"*/*", X-API-Key:"«abc»"]
        X-Auth-Token: «a1b2c3d4»
        {Cookie=«id=1; theme=dark», Accept=text}
        «eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln-_»
        {"user":"bob","password" : "«a\\"b»","n":1}
        {"a":{"password":«["x","]"]»,"old_password":«1234»}}
        {"body":"{\\"password\\":\\"«CANARY»\\"}"}
        {"url":"jdbc:none://h/app?password=«CANARY»","n":1}
        {'password': '«CANARY»'}
        db.pass=«CANARY» dbPass=«CANARY» DB_PW=«CANARY» otp=«123456» authorisation=«CANARY»
        signingKey: «CANARY», db.pass: «CANARY», accessToken: «CANARY», otp: «1234»
        Ocp-Apim-Subscription-Key: «a1b2c3d4»
        [mysql, --password, «CANARY»]
        [mysql, --password, «two ]words», --host, db]
        [mysql, --password=«two words», orders]
        [/usr/bin/mysqldump, -uroot, -p«CANARY», -P3306, orders]
        ["vault", "--token", "«a b»", "--debug"]
        {"args":"[\\"--api-key\\",\\"«CANARY»\\"]"}
        ['tool', '--client-secret', '«CANARY»']
        "tool --token «hunter»"
        ["--admin-api-basic-auth", "«admin:CANARY»", "--auth=«a:b»", "--src-creds", "«a:b»"]
        basicauth=«admin:CANARY» mail.smtp.auth=true oauth=on author=ada
        tool --password=«x» --db-pass '«a b»' --secret «-abc» --verbose
        keytool -storepass «changeit» -alias shop
        mysql -u root -p'«a b»' orders
        sshpass -p «CANARY» ssh -p 22 host
        docker login -u bob -p «CANARY» registry.example
        curl -s -u «bob:CANARY» --proxy-user=«a:b» https://shop.example
        login failed on -port 1 for [mysql, -p«CANARY»]
        sshpass -p«CANARY» ssh -p22 host
        redis-cli -h cache -a «CANARY» ping
        -----BEGIN PRIVATE KEY-----«MIIEvQ+/CANARY==»-----END PRIVATE KEY-----
        -----BEGIN RSA PRIVATE KEY-----«\\nMIIE\\nCANARY\\n»-----END RSA PRIVATE KEY-----
        -----BEGIN PGP PRIVATE KEY BLOCK-----« lQOY CANARY »-----END PGP PRIVATE KEY BLOCK-----
        «ghp_CANARY», «github_pat_11A_CANARY», «glpat-CAN-ARY.01.a1» and «xoxb-1-2-CANARY».
        («AKIACANARY0123456789») «ASIACANARY0123456789» «AIzaSy-CANARY» «ya29.a0-CANARY»
        «sk_live_CANARY» «sk-proj-CANARY» «sk-CANARY0123456789ab» «npm_CANARY0123456789ab»
        «SG.CANARY-0123456789abcde.CANARY» a%20«ghs_CANARY» a\\n«hf_CANARY0123456789ab»
        https://hooks.slack.com/services/«T0/B0/CANARY»
        """
        .lines();
  }

  static Stream<String> statements() {
    return """
        select id from users where pin = '«CANARY»'
        SELECT '«a»', "name" FROM "users" WHERE a LIKE '«it''s»' AND b = '' AND c = N'«x»'
        select crypt('«CANARY»', salt)
        insert into users (id, "pin") values (1, '«CANARY»'), (2, "«CANARY»")
        update shop.users u set pin = '«it\\'s mine»' where id = 7
        update users set dir = '«C:\\', pin = 'CANARY»' where id = 7
        delete from users where pin in ('«a»', '«b»') or pin = $$«it's»$$ or a = $x$«$$»$x$
        select 1 from dual where a = q'«[it's]»' and b = '«x»'
        select 1 from t where a = '«a»' /* it's '« »*/ and pin = '«CANARY»'
        select * from "a" join "b" on "a"."id" = "b"."id" where pin = "«CANARY»"
        alter user app identified by '«CANARY»'
        CREATE ROLE app WITH LOGIN PASSWORD '«CANARY»'
        {call log_in(7, '«CANARY»')}
        """
        .lines();
  }

  static Stream<String> wholeTexts() {
    return """
        Server=dbhost;Password=«two words»
        Cannot open "Server=dbhost;Password=«two words»" today
        Cannot open 'jdbc:none://h/app?password=«CANARY»', sorry
        select id from users where pin = '«unterminated and more»
        bad SQL grammar [select a from t where b = '«x»']; column 'b' isn't known
        jwt=«pwd="a b»" ok
        the bearer of bad news
        cache.key=a compass=north BYPASS=x footprint=3 spin=up signal=9 ?cache.key=a
        token="" secret='true' pwd="FALSE" password="«true»" secret='«true''s»' secret="«truest»"
        The --password option is required. Use --token or --api-key instead.
        [tool, --password, --host, db, --password-file, /run/pw, --no-password, orders, --key, a]
        tool --use-token true; mkdir -p a/b; mysql -p orders; Unknown option '--password'.
        Expected -----BEGIN PRIVATE KEY----- but found -----BEGIN CERTIFICATE-----MIIBCERT
        npm_config_cache sk-SK task-0123456789abcdefgh ASIA_PACIFIC ghs_hazard_class laughs_CANARY
        SG.CUSTOMER_ORDER_REFERENCE hf_hub_download and tokens that start with ghp_ or AKIA
        Bearer token is missing. Bearer authentication failed. Send a bearer access-token.
        WWW-Authenticate: Bearer realm="shop", error="invalid_token"
        Basic authentication failed; Basic Only; basic HTTP/1.1; Basic realm="shop"
        Invalid password for user bob
        Invalid password: too short
        Access denied for user 'bob'@'localhost' (using password: YES)
        SELECT command denied to user 'bob'@'localhost' for table 'orders'
        Field 'password': must not be blank
        Unexpected token: START_OBJECT
        Authorization: denied for this user
        /etc/passwd: Permission denied
        can't select from 'the list'
        Please select 'yes' or 'no', then update the set 'a'
        Failed to update user: User{name='bob'}
        Could not delete from cache: key='a'
        Cannot insert into 'slot', 'tray'
        For input string: "two"
        git@host:repo and ssh://git@host/repo and mailto:bob@shop.example
        https://shop.example:8443/@bob?to=bob@shop.example&page=2
        https://shop.example, or write to bob@shop.example
        user:bob@shop.example, to:bob@shop.example: and sip:bob@pbx.example:5060
        xmpp:bob@chat.example/phone and npm:left-pad@1.3.0/index.js
        shop:1.4@sha256:0123456789abcdef and team/shop@sha256:9f86d081 and shop/api@v2/orders
        at java.base@17.0.15/java.lang.Thread.run and app/shop@1.4/shop.Main.main
        /login?next=https%3A%2F%2Fshop.example%3A8443%2Fcart%3Fto%3Dbob%40shop.example 100%
        file://C:/Users/bob@corp/a.txt and jar:file:///a@1/b.jar
        jdbc:oracle:thin:@//dbhost:1521/orders and jdbc:oracle:thin:/@wallet
        tokenizer=standard passwordPolicy=strict max_tokens=100 bypass=yes key=a password=null
        update users set password = ?, token=:token, secret=$1 where a.token=b.token
        UPDATE stock SET items = items - ? WHERE sku = ? [23513-252]
        Check constraint violation: "IN_STOCK: "; SQL statement:
        shop.Db$$Lambda$1 at 12:30:00, shop.SurveyJob.Step.run, java.lang.Object@1f
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource({"credentials", "statements", "wholeTexts"})
  void scrub_hidesTheSecretAndNothingElse(String sample) {
    assertThat(scrub(plain(sample))).isEqualTo(hidden(sample));
  }

  @ParameterizedTest
  @MethodSource({"credentials", "statements"})
  void scrub_keepsTheSentenceAround(String sample) {
    String sentence = "It didn't work with: " + sample + " after 3 tries (ask bob@shop.example)";
    assertThat(scrub(plain(sentence))).isEqualTo(hidden(sentence));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bad key -----BEGIN OPENSSH PRIVATE KEY-----«\nb3Bl\r\nCANARY\n»-----END OPENSSH PRIVATE KEY-----\nin id_rsa",
        "-----BEGIN EC PRIVATE KEY-----«\nProc-Type: 4,ENCRYPTED\n\ncut sho»",
        "---- BEGIN SSH2 ENCRYPTED PRIVATE KEY ----«\nabc\n»---- END SSH2 ENCRYPTED PRIVATE KEY ----",
        "-----BEGIN PUBLIC KEY-----\nMIIB\n-----END PUBLIC KEY-----",
        "mysql \\\n  --password \\\n  «CANARY»\nls -pl"
      })
  void scrub_readsAcrossLines(String sample) {
    assertThat(scrub(plain(sample))).isEqualTo(hidden(sample));
  }

  @Test
  void knownStatement_needsNoVerb() {
    assertThat(Secrets.scrub("COPY t FROM 'a'; x 'b'", true, KEYS))
        .hasToString("COPY t FROM '[redacted]'; x '[redacted]'");
  }

  private static final List<String> PIECES =
      List.of(
          ("a://|a:|//|@|,|;|&|?|=|:| |\n|'|\"|\\|{|}|[|]|(|)|.|$|$a$|--|/*|*/|/|a|1|q'|eyJ|eyJa.|"
                  + "oracle:thin:|password=|password: |;pwd=|?sig=|\"password\":|Cookie: |Bearer |"
                  + "--pwd|, | -p|mysql |curl -u|-|_|ghp_|sk-|SG.|--BEGIN PRIVATE KEY--|--END|'true'|"
                  + "%3A%2F%2F|%3A|%40|%|%3Fpwd%3D|h:1|Basic |Authorization: |select |where a=|values(|call |[redacted]")
              .split("\\|"));

  private static String pieces(Random random, int most) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(most); i >= 0; i--) {
      text.append(PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }

  @Test
  void scrubbingTwice_equalsScrubbingOnce() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      String text = "x " + pieces(random, 14);
      String once = scrub(text);
      assertThat(once).as(text).startsWith("x ").isEqualTo(scrub(once));
    }
  }

  static Stream<String> nearMisses() {
    return Stream.of(
        "a://b:c",
        "a://b,",
        "oracle:thin:a/",
        "a:b@c ",
        "=a:b",
        "%3A%2F%2Fa%3A",
        "eyJa",
        "Bearer of ",
        "password ",
        "password:a",
        "\"a\":",
        "select 'a ",
        "where $a ",
        "where /* ",
        "pwd=?;",
        "--pwd ",
        "sk-",
        "ghp_a ",
        "--BEGIN PRIVATE KEY-- a ",
        " ",
        "a");
  }

  @ParameterizedTest
  @MethodSource("nearMisses")
  void threeMegabytesOfNearMisses_areReadAFewTimes(String unit) {
    assertLinear("", unit, 3_000_000);
  }

  @Test
  void anyRepetition_isReadAFewTimes() {
    assertLinear("mysql -a", " ", 4_000);
    Random random = new Random(2);
    for (int i = 0; i < 6_000; i++) {
      assertLinear(pieces(random, 3), pieces(random, 4), 4_000);
    }
  }

  /** The ending has a sign for each finder, so that all of them run. */
  private static void assertLinear(String start, String unit, int length) {
    String text =
        start + unit.repeat(length / unit.length()) + "\n@ ' basic . ghp_ --pwd\n--BEGIN PRIVATE";
    long most = 60L * text.length();
    class Counting implements CharSequence {
      long reads;

      private void count(int more) {
        if ((reads += more) > most) {
          throw new AssertionError("Too many reads of <" + start + "> and many <" + unit + ">");
        }
      }

      @Override
      public int length() {
        return text.length();
      }

      @Override
      public char charAt(int i) {
        count(1);
        return text.charAt(i);
      }

      @Override
      public CharSequence subSequence(int from, int to) {
        count(to - from);
        return text.substring(from, to);
      }

      @Override
      public String toString() {
        throw new AssertionError("A copy would escape the count");
      }
    }
    Counting counting = new Counting();
    Secrets.scrub(counting, false, KEYS);
    assertThat(counting.reads).isGreaterThan(text.length());
  }
}
