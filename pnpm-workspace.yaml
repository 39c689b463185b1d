packages:
  - packages/*
  - apps/*
  - examples/*
  - tooling/*

# The root package spells its versions out, since npm reads it when installing from git.
catalog:
  "@observablehq/plot": ^0.6.19
  assemblyscript: 0.28.20
  bullmq: ^6.7.12
  commander: ^14.0.3
  csv-parse: ^7.0.3
  fast-check: ^4.11.1
  fraction.js: ^5.3.4
  glpk.js: ^5.0.0
  ioredis: ^6.2.0
  playwright-core: 1.66.1
  vite: 8.4.4
  zod: ^4.6.7

engineStrict: true

allowBuilds:
  esbuild: false
  msgpackr-extract: false
