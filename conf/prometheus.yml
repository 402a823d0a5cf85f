# Scrapes a proxy, and every node that has registered with it.
# Where admin ports are bound beyond loopback, add this to both jobs and to the discovery:
#   authorization: { credentials_file: /etc/prometheus/netscene-secret }
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: netscene-proxy
    static_configs:
      - targets: ["127.0.0.1:9080"]

  - job_name: netscene-node
    http_sd_configs:
      - url: http://127.0.0.1:9080/api/targets
        refresh_interval: 15s
