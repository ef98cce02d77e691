# Each rule's params hold a hash of its code, so a script's date alone, which a reinstall changes, reruns nothing.
rerun-triggers: [mtime, params, input]
# Above this size, Snakemake would rerun a job for a newer date even where the content is the same.
max-checksum-file-size: 2GB
rerun-incomplete: true
scheduler: greedy
# Whatever a profile of the user's says.
persistence-backend: file
