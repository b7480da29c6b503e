tacit:
  url: http://localhost:4000/graphql
  package-name: dev.tacit.examples.spring.api
  max-age: 1m

spring.application.name: shelf
server.address: localhost
management.endpoints.web.exposure.include: health, metrics
