port: 5002
apps:
  - module: ./app.ts
    config:
      signing_secret: ${SLACK_SIGNING_SECRET}
      bot_token: ${SLACK_BOT_TOKEN}
