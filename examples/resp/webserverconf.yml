host: 127.0.0.1
app: ./app.ts
protocols:
  - { name: resp, port: 6380 }
