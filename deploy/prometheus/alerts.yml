groups:
  - name: rewrite-service
    rules:
      - alert: RewriteServiceDown
        expr: absent(up{job="rewrite-service"} == 1)
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: No instance answers.

      - alert: RewriteServiceInternalErrors
        # A series appears with its first error, which increase() alone would miss.
        expr: >-
          increase(rewrite_errors_total{status="500"}[10m]) > 0
          or (rewrite_errors_total{status="500"} unless rewrite_errors_total{status="500"} offset 10m)
        labels: { severity: warning }
        annotations:
          summary: A request failed inside the service. The log has the stack trace.

      - alert: RewriteServiceOverloaded
        expr: sum by (job) (rate(rewrite_errors_total{code=~"overloaded|deadline_exceeded"}[2m])) > 0.1
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Requests are being shed. Add replicas, or find who sends heavy ones.

      - alert: RewriteServiceSlow
        expr: histogram_quantile(0.99, sum by (job, table, le) (rate(rewrite_duration_seconds_bucket[5m]))) > 0.01
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: More than 1% of the rewrites on {{ $labels.table }} take over 10 ms.

      - alert: RewriteServiceAnswersFallShort
        expr: >-
          sum by (job, table) (rate(rewrite_shortfalls_total[15m]))
          / sum by (job, table) (rate(rewrite_duration_seconds_count[15m])) > 0.2
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: Over 20% of the answers on {{ $labels.table }} have fewer than k items.

      - alert: RewriteServiceReloadFailing
        expr: rewrite_reload_failing_files > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A snapshot is refused, and the last good one is serving. The log says why.

      - alert: RewriteServiceSnapshotStale
        expr: max by (job, table) (rewrite_snapshot_age_seconds) > 26 * 3600
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.table }} was built over a day ago. Check the job that rebuilds it.'

      - alert: RewriteServiceIndexBehindSnapshot
        expr: >-
          sum by (job, table) (rate(rewrite_index_shortfalls_total[15m]))
          / sum by (job, table) (rate(rewrite_index_duration_seconds_count{outcome="ok"}[15m])) > 0.05
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: The index of {{ $labels.table }} often has fewer items than the snapshot promises. Rebuild it.

      - alert: RewriteServiceBackendFailing
        expr: >-
          sum by (job, table) (rate(rewrite_index_duration_seconds_count{outcome=~"error|timeout|busy"}[5m]))
          / sum by (job, table) (rate(rewrite_index_duration_seconds_count[5m])) > 0.05
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Over 5% of the searches on {{ $labels.table }} fail in the backend.

      - alert: RewriteServiceReplicaLags
        # A busy replica is always a few records behind. This one has not reached where the journal was a minute ago.
        expr: rewrite_journal_position < (rewrite_journal_position offset 1m + rewrite_journal_lag offset 1m)
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} is over a minute behind the journal, so its counts are old.'

      - alert: RewriteServiceWritesRefused
        expr: rewrite_journal_up == 0 or rate(rewrite_errors_total{code="journal_full"}[2m]) > 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: The journal of {{ $labels.instance }} is unreachable or full, so writes are refused.

      - alert: RewriteServiceChangesMissed
        expr: rewrite_journal_stale_tables > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: A table on {{ $labels.instance }} lacks changes and answers no query. /health/ready says why.
