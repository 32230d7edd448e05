# promtool test rules deploy/prometheus/alerts.test.yml
rule_files:
  - alerts.yml

tests:
  - name: a healthy service raises nothing
    interval: 1m
    input_series:
      - { series: 'up{job="rewrite-service"}', values: 1+0x60 }
      - { series: 'rewrite_errors_total{code="internal_error",status="500"}', values: 1+0x60 }
      - { series: 'rewrite_errors_total{code="unknown_table",status="404"}', values: 0+600x60 }
      - { series: 'rewrite_duration_seconds_bucket{table="tv",le="0.001"}', values: 0+1000x60 }
      - { series: 'rewrite_duration_seconds_bucket{table="tv",le="+Inf"}', values: 0+1000x60 }
      - { series: 'rewrite_duration_seconds_count{table="tv"}', values: 0+1000x60 }
      - { series: 'rewrite_shortfalls_total{table="tv"}', values: 0+10x60 }
      - { series: 'rewrite_reload_failing_files', values: 0+0x60 }
      - { series: 'rewrite_snapshot_age_seconds{table="tv"}', values: 0+60x60 }
      - { series: 'rewrite_index_duration_seconds_count{table="tv",outcome="ok"}', values: 0+1000x60 }
      - { series: 'rewrite_index_duration_seconds_count{table="tv",outcome="error"}', values: 0+1x60 }
      - { series: 'rewrite_index_shortfalls_total{table="tv"}', values: 0+1x60 }
      - { series: 'rewrite_journal_position', values: 0+600x60 }
      - { series: 'rewrite_journal_lag', values: 5+0x60 }
      - { series: 'rewrite_journal_up', values: 1+0x60 }
      - { series: 'rewrite_journal_stale_tables', values: 0+0x60 }
    promql_expr_test:
      - { expr: ALERTS, eval_time: 60m, exp_samples: [] }

  - name: a service with every trouble raises every alert
    interval: 1m
    input_series:
      - { series: 'up{job="rewrite-service"}', values: 0+0x60 }
      - { series: 'rewrite_errors_total{code="internal_error",status="500"}', values: _x57 1 1 1 }
      - { series: 'rewrite_errors_total{code="overloaded",status="503"}', values: 0+600x60 }
      - { series: 'rewrite_duration_seconds_bucket{table="tv",le="0.01"}', values: 0+900x60 }
      - { series: 'rewrite_duration_seconds_bucket{table="tv",le="0.1"}', values: 0+1000x60 }
      - { series: 'rewrite_duration_seconds_bucket{table="tv",le="+Inf"}', values: 0+1000x60 }
      - { series: 'rewrite_duration_seconds_count{table="tv"}', values: 0+1000x60 }
      - { series: 'rewrite_shortfalls_total{table="tv"}', values: 0+300x60 }
      - { series: 'rewrite_reload_failing_files', values: 1+0x60 }
      - { series: 'rewrite_snapshot_age_seconds{table="tv"}', values: 100000+60x60 }
      - { series: 'rewrite_index_duration_seconds_count{table="tv",outcome="ok"}', values: 0+1000x60 }
      - { series: 'rewrite_index_duration_seconds_count{table="tv",outcome="timeout"}', values: 0+100x60 }
      - { series: 'rewrite_index_shortfalls_total{table="tv"}', values: 0+100x60 }
      - { series: 'rewrite_journal_position', values: 0+10x60 }
      - { series: 'rewrite_journal_lag', values: 0+600x60 }
      - { series: 'rewrite_journal_up', values: 0+0x60 }
      - { series: 'rewrite_journal_stale_tables', values: 1+0x60 }
    promql_expr_test:
      - expr: count(count by (alertname) (ALERTS{alertstate="firing"}))
        eval_time: 59m
        exp_samples: [{ labels: '{}', value: 12 }]
