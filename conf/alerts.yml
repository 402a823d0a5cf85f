groups:
  - name: netscene
    rules:
      - alert: NetsceneServerDown
        expr: up{job=~"netscene-.*"} == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} does not answer scrapes."

      - alert: NetsceneUpstreamDown
        expr: max by (upstream) (netscene_proxy_upstream_state{state="down"}) == 1
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.upstream }} is down."

      - alert: NetsceneErrors
        expr: sum(rate(netscene_proxy_requests_total{status=~"5.."}[5m])) / sum(rate(netscene_proxy_requests_total[5m])) > 0.05
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "Over 5% of requests get a 5xx."

      - alert: NetsceneShedding
        expr: sum by (instance) (rate(netscene_node_shed_total[5m])) > 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} is overloaded, and sheds requests."

      - alert: NetsceneCrashLoop
        expr: increase(netscene_node_thread_restarts_total[10m]) > 3 or increase(netscene_worker_restarts_total[10m]) > 3
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} keeps losing threads or workers."

      - alert: NetsceneReloadFailed
        expr: sum by (instance) (increase(netscene_reloads_total{result="failed"}[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: "A reload of {{ $labels.instance }} failed, and the old code serves."

      - alert: NetsceneStoreDown
        expr: netscene_node_store_up == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} cannot reach Redis."
