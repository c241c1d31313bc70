# Copy this to .github/workflows/ in a repository that has its DhallConfigs under clusters/.
# It needs two variables and a secret of the repository:
#   DHALLCTL_URL, DHALLCTL_SHA256   where you keep the archive that `make dist` writes, and its digest
#   PLANNER_KUBECONFIG              signs in as an account that may plan and not apply
name: Validate

# Not pull_request_target, which would hand the secret to a run on a fork's files.
on: pull_request

permissions:
  contents: read
  pull-requests: write

concurrency:
  group: validate-${{ github.event.pull_request.number }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  validate:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    env:
      # A run for a fork, or for Dependabot, gets no secrets and may not comment.
      TRUSTED: ${{ github.event.pull_request.head.repo.full_name == github.repository && github.actor != 'dependabot[bot]' }}
    # No script has an expression in it, so a branch's name or a title can never become a command.
    steps:
      # This is the pull request merged into its target, whose tip is the first parent.
      - uses: actions/checkout@v5
        with:
          fetch-depth: 2
          persist-credentials: false

      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 25

      - name: Install dhallctl
        id: install
        env:
          URL: ${{ vars.DHALLCTL_URL }}
          SHA256: ${{ vars.DHALLCTL_SHA256 }}
        run: |
          mkdir "$RUNNER_TEMP/dhallctl" && cd "$RUNNER_TEMP/dhallctl"
          curl --fail --silent --show-error --location --output archive.tar.gz "$URL"
          echo "$SHA256  archive.tar.gz" | sha256sum --check --quiet
          tar --extract --file archive.tar.gz --strip-components 1
          echo "$PWD/bin" >>"$GITHUB_PATH"

      - name: Compare with the target branch
        run: |
          dhallctl changes --base HEAD^1 --source . -o markdown --error-format github clusters |
            tee "$RUNNER_TEMP/changes.md" >>"$GITHUB_STEP_SUMMARY"

      - name: Post the comparison
        if: ${{ !cancelled() && steps.install.outcome == 'success' && env.TRUSTED == 'true' }}
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
        run: |
          [ -s "$RUNNER_TEMP/changes.md" ] || exit 0
          # Every workflow comments as the same bot, so a mark tells this one's comment from theirs.
          export MARK='<!-- dhallctl changes -->'
          printf '%s\n' "$MARK" | cat - "$RUNNER_TEMP/changes.md" >"$RUNNER_TEMP/comment.md"
          issues="repos/$GITHUB_REPOSITORY/issues"
          id=$(gh api --paginate "$issues/$NUMBER/comments" --jq '.[]
            | select(.user.login == "github-actions[bot]" and (.body | startswith(env.MARK))) | .id' | tail -n 1)
          if [ -n "$id" ]; then
            gh api --silent --method PATCH "$issues/comments/$id" --field body=@"$RUNNER_TEMP/comment.md"
          else
            gh api --silent --method POST "$issues/$NUMBER/comments" --field body=@"$RUNNER_TEMP/comment.md"
          fi

      # The plan shows values of live objects to all who can see this run.
      - name: Plan against the cluster
        if: env.TRUSTED == 'true'
        env:
          PLANNER_KUBECONFIG: ${{ secrets.PLANNER_KUBECONFIG }}
        run: |
          # Outside the checkout, so that no config can import it.
          export KUBECONFIG="$RUNNER_TEMP/kubeconfig"
          (umask 077 && printenv PLANNER_KUBECONFIG >"$KUBECONFIG")
          dhallctl plan --source . -o markdown --error-format github --timeout 5m clusters \
            >>"$GITHUB_STEP_SUMMARY"
