#!/usr/bin/env bash
# A study as a Slurm job array: sbatch examples/study.sbatch instances --out study
#
# The arguments go to `wattspan study`. Every node must see both folders. Submit the same command
# again to finish whatever a time limit or a failed node cut short. The array must count from 1.
#SBATCH --job-name=wattspan-study
#SBATCH --array=1-100
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
#SBATCH --time=06:00:00
#SBATCH --requeue
set -euo pipefail

exec wattspan study "$@" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"
