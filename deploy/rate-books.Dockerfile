# The service with a folder of rate books in a layer of its own. That folder is the build's context.
ARG SERVICE_IMAGE=credibility-service:1.2.0
FROM ${SERVICE_IMAGE}
COPY . /rate-books
ENV RateBooks__Directory=/rate-books
# Lists every edition as the service's own user reads it. A bad or empty folder fails the build.
RUN ["dotnet", "/app/Credibility.Api.dll", "--check-rate-books", "/rate-books"]
