FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Dmaven.test.skip -pl stream-app -am package \
    && mkdir /opt/meanwhile \
    && cp -r stream-app/target/quick/bin stream-app/target/quick/lib stream-app/target/quick/meanwhile.jar /opt/meanwhile \
    && chmod -R a+rX /opt/meanwhile \
    && chmod a+x /opt/meanwhile/bin/meanwhile

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --user-group --create-home meanwhile
COPY --from=build /opt/meanwhile /opt/meanwhile
# A number, so that Kubernetes can tell that it is not root.
USER 10001
WORKDIR /home/meanwhile

# Listening beyond loopback needs MEANWHILE_HTTP_TOKEN, or MEANWHILE_HTTP_NO_TOKEN=true.
ENV PATH=/opt/meanwhile/bin:$PATH \
    MEANWHILE_HTTP_HOST=0.0.0.0 \
    MEANWHILE_HTTP_PORT=8080 \
    JAVA_OPTS=-XX:MaxRAMPercentage=60
EXPOSE 8080

# Bash speaks TCP itself, and not every version of the base image has curl.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$MEANWHILE_HTTP_PORT && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && read -r _ status _ <&3 && [ \"$status\" = 200 ]"]

ENTRYPOINT ["meanwhile"]
CMD ["serve"]
