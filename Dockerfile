ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled

FROM ${SDK_IMAGE} AS build
WORKDIR /source

# Packages first, so that a change of code reuses this layer.
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY src/Credibility/Credibility.csproj src/Credibility/
COPY src/Credibility.Formats/Credibility.Formats.csproj src/Credibility.Formats/
COPY src/Credibility.Api/Credibility.Api.csproj src/Credibility.Api/
RUN dotnet restore src/Credibility.Api --use-current-runtime -p:PublishReadyToRun=true

COPY samples/requests samples/requests
COPY src src

# The commit, for the Engine-Version header. Compiling ahead of time shortens the start and the first large fit.
ARG REVISION=""
RUN dotnet publish src/Credibility.Api --no-restore --use-current-runtime --no-self-contained --output /app \
    -p:PublishReadyToRun=true -p:SourceRevisionId=${REVISION}

FROM ${RUNTIME_IMAGE}
WORKDIR /app
COPY --from=build /app .
# 32 MiB between collections. The default follows the processor's cache, and is 2 MB on a virtual machine that hides it.
ENV DOTNET_GCgen0size=0x2000000
USER $APP_UID
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=10s CMD ["dotnet", "/app/Credibility.Api.dll", "--health-check"]
ENTRYPOINT ["dotnet", "/app/Credibility.Api.dll"]
