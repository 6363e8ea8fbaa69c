services:
  credibility:
    build:
      context: .
      args:
        # The commit, for Engine-Version. It is passed on from the shell.
        - REVISION
    image: credibility-service:1.2.0
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      # Passed on from the shell if it is set there. Without it the service is open, on loopback only.
      - Auth__ApiKeys__0
      - RateBooks__Directory=/rate-books
    volumes:
      - ${RATE_BOOKS:-./samples/rate-books}:/rate-books:ro
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    mem_limit: 4g
    stop_grace_period: 130s
    restart: unless-stopped
