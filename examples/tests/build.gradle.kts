plugins { java }

repositories {
    mavenLocal { content { includeGroup("dev.rootcause") } }
    mavenCentral()
}

dependencies {
    testImplementation("org.junit.jupiter:junit-jupiter:6.1.3")
    testRuntimeOnly("org.junit.platform:junit-platform-launcher")
}

tasks.test { useJUnitPlatform() }

val rootcause by configurations.creating { isTransitive = false }

dependencies {
    rootcause("dev.rootcause:rootcause-agent:0.5.0")
}

tasks.test {
    jvmArgs("-javaagent:${rootcause.singleFile}")
}
