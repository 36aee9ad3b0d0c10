# A pricing policy. Record it with `apreco policy record examples/policy.yaml`;
# `apreco policy methods` lists every method and parameter.
code: house
name: House policy
extends: standard
# Earlier days keep the version that was in force then.
effectiveFrom: 2025-01-01

# Each list replaces the one of `standard`. What is left out is inherited.
steps:
  SHARE:
    - { method: close, source: B3 }
    # Stricter than standard's 30.
    - { method: last-close, source: B3, maxAge: 10 trading days }
    - { method: bid-ask-mid, source: B3 }

curves:
  PRE:
    - { method: published-curve, source: B3 }
    - di1-curve

committee:
  meetsEvery: 10 business days
