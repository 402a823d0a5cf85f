# Run with: promtool test rules alerts.test.yml
# Each alert is quiet while all is well, and fires after its fault has set in.
rule_files:
  - alerts.yml

tests:
  - interval: 1m
    input_series:
      - series: up{job="netscene-node", instance="a"}
        values: 1 1 0x20
    alert_rule_test:
      - { eval_time: 1m, alertname: NetsceneServerDown, exp_alerts: [] }
      - eval_time: 15m
        alertname: NetsceneServerDown
        exp_alerts:
          - exp_labels: { job: netscene-node, instance: a, severity: critical }
            exp_annotations:
              summary: a does not answer scrapes.

  - interval: 1m
    input_series:
      - series: netscene_proxy_upstream_state{state="down", upstream="a"}
        values: 0 0 1x20
    alert_rule_test:
      - { eval_time: 1m, alertname: NetsceneUpstreamDown, exp_alerts: [] }
      - eval_time: 15m
        alertname: NetsceneUpstreamDown
        exp_alerts:
          - exp_labels: { upstream: a, severity: warning }
            exp_annotations:
              summary: a is down.

  - interval: 1m
    input_series:
      - series: netscene_proxy_requests_total{status="200"}
        values: 0+100x22
      - series: netscene_proxy_requests_total{status="503"}
        values: 0 1 2+50x20
    alert_rule_test:
      - { eval_time: 1m, alertname: NetsceneErrors, exp_alerts: [] }
      - eval_time: 15m
        alertname: NetsceneErrors
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: Over 5% of requests get a 5xx.

  - interval: 1m
    input_series:
      - series: netscene_node_shed_total{instance="a", reason="delay"}
        values: 0 0 0+600x20
    alert_rule_test:
      - { eval_time: 1m, alertname: NetsceneShedding, exp_alerts: [] }
      - eval_time: 15m
        alertname: NetsceneShedding
        exp_alerts:
          - exp_labels: { instance: a, severity: warning }
            exp_annotations:
              summary: a is overloaded, and sheds requests.

  - interval: 1m
    input_series:
      - series: netscene_worker_restarts_total{instance="a"}
        values: 0 0 0+1x20
    alert_rule_test:
      - { eval_time: 1m, alertname: NetsceneCrashLoop, exp_alerts: [] }
      - eval_time: 15m
        alertname: NetsceneCrashLoop
        exp_alerts:
          - exp_labels: { instance: a, severity: warning }
            exp_annotations:
              summary: a keeps losing threads or workers.

  - interval: 1m
    input_series:
      - series: netscene_reloads_total{instance="a", result="failed"}
        values: 0 0 0 1x20
    alert_rule_test:
      - { eval_time: 1m, alertname: NetsceneReloadFailed, exp_alerts: [] }
      - eval_time: 15m
        alertname: NetsceneReloadFailed
        exp_alerts:
          - exp_labels: { instance: a, severity: warning }
            exp_annotations:
              summary: A reload of a failed, and the old code serves.

  - interval: 1m
    input_series:
      - series: netscene_node_store_up{instance="a"}
        values: 1 1 0x20
    alert_rule_test:
      - { eval_time: 1m, alertname: NetsceneStoreDown, exp_alerts: [] }
      - eval_time: 15m
        alertname: NetsceneStoreDown
        exp_alerts:
          - exp_labels: { instance: a, severity: critical }
            exp_annotations:
              summary: a cannot reach Redis.
