host: 127.0.0.1
port: 5002
apps:
  - module: ./app.ts
    config:
      folder: ${FOLDER}
