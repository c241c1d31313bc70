groups:
  - name: dhall-operator
    rules:
      - alert: DhallConfigNotReady
        expr: max by (config_namespace, config) (dhall_config_ready{reason!~"Suspended|Planned"}) == 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: DhallConfig {{ $labels.config_namespace }}/{{ $labels.config }} is not Ready.
          description: kubectl describe dhall --namespace {{ $labels.config_namespace }} {{ $labels.config }}
      - alert: DhallOperatorDown
        expr: absent(dhall_leader)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No replica of dhall-operator is being scraped.
      - alert: DhallOperatorHasNoLeader
        expr: max by (namespace, lease) (dhall_leader) == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No replica holds the lease {{ $labels.lease }}, so its configs are not reconciled.
      - alert: DhallOperatorQueueBacklog
        expr: min_over_time(dhall_queue_depth[15m]) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Reconciles have been waiting for a worker without a break. Consider shards.
      - alert: DhallWatchFailing
        expr: max by (namespace, watched) (dhall_watches_failing) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: A watch of the set "{{ $labels.watched }}" keeps failing. The operator's log names it.
      - alert: DhallDriftKeepsReturning
        expr: sum by (kind) (increase(dhall_drift_repairs_total[30m])) > 10
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: Something keeps changing {{ $labels.kind }} objects that a DhallConfig owns.
      - alert: DhallWebhookCertificateExpiring
        expr: dhall_webhook_certificate_expiry_seconds - time() < 7 * 24 * 3600
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: The webhook's certificate expires within a week and has not been renewed.
