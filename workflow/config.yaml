# The defaults. Change them here, or override them with --configfile or --config.
# Paths are relative to the directory in which Snakemake works.

program: hdecay-slha

# An SLHA file or a card. With none, the scan starts from the Standard Model or from --model.
start: null
# What --vary takes. A CSV file in `points` replaces it.
vary:
  - MA=200:2000:181
  - tanb=2:10:81
points: null
# Any other options of `hdecay-slha scan`, such as "--random 1e8 --seed 1".
options: --model hmssm

# A name that ends in .gz is compressed.
output: results/scan.csv
shards: 4

# For each shard: threads, memory in MB, and the time limit in minutes.
threads: 1
mem_mb: 200
runtime: 60
