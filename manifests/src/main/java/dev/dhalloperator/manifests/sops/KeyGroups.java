package dev.dhalloperator.manifests.sops;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * For whom a file's data key is encrypted. Any key of a group opens that group. A file with one
 * group keeps the data key there, and a file with several keeps a share of it in each.
 */
final class KeyGroups {
  private static final int KEY_BYTES = 32;
  private static final int MOST_GROUPS = 255;
  private static final int MOST_LISTED = 3;
  private static final Pattern X25519_RECIPIENT = Pattern.compile("age1[02-9ac-hj-np-z]{58}");
  private static final String UPDATE_KEYS = "to .sops.yaml, and run: sops updatekeys FILE";
  private static final Map<String, String> OTHER_PROVIDERS =
      Map.of(
          "pgp", "PGP",
          "kms", "AWS KMS",
          "gcp_kms", "GCP KMS",
          "azure_kv", "Azure Key Vault",
          "hc_vault", "HashiCorp Vault",
          "hckms", "HuaweiCloud KMS");

  private record Envelope(String recipient, String armored) {}

  /** The keys of a group that can be used here, and the kinds of the others. */
  private record Group(List<Envelope> envelopes, List<String> unsupported) {
    boolean isEmpty() {
      return envelopes.isEmpty() && unsupported.isEmpty();
    }
  }

  private final List<Group> groups;
  private final int needed;

  private KeyGroups(List<Group> groups, int needed) {
    this.groups = groups;
    this.needed = needed;
  }

  /** Throws a {@link DhallException} if no age keys whatever could open the file. */
  static KeyGroups of(SopsBlock block) {
    Group only = group(block);
    List<Group> groups =
        only.isEmpty()
            ? block.list("key_groups").stream().map(KeyGroups::group).toList()
            : List.of(only);
    if (groups.size() > MOST_GROUPS || groups.stream().allMatch(Group::isEmpty)) {
      throw SopsBlock.damaged("age");
    }
    int threshold =
        block.get("shamir_threshold") instanceof Json.Int(var number) ? number.intValue() : 0;
    int needed = threshold < 2 || threshold > groups.size() ? groups.size() : threshold;
    var all = new KeyGroups(groups, needed);
    if (groups.stream().filter(group -> !group.envelopes.isEmpty()).count() < needed) {
      throw all.unsupported();
    }
    return all;
  }

  private static Group group(SopsBlock keys) {
    var group = new Group(new ArrayList<>(), new ArrayList<>());
    for (SopsBlock key : keys.list("age")) {
      String recipient = key.text("recipient").strip();
      if (X25519_RECIPIENT.matcher(recipient).matches()) {
        group.envelopes.add(new Envelope(recipient, key.text("enc")));
      } else if (recipient.startsWith("ssh-")) {
        group.unsupported.add("an SSH key");
      } else {
        group.unsupported.add(
            recipient.startsWith("age1pq1") ? "a post-quantum age key" : "another kind of age key");
      }
    }
    OTHER_PROVIDERS.forEach(
        (field, name) -> keys.list(field).forEach(_ -> group.unsupported.add(name)));
    return group;
  }

  /** The key of the file's values. */
  byte[] dataKey(AgeKeyring keyring) {
    List<Envelope> ours =
        groups.stream()
            .flatMap(
                group ->
                    group.envelopes.stream()
                        .filter(envelope -> keyring.recipients().contains(envelope.recipient))
                        .limit(1))
            .limit(needed)
            .toList();
    if (ours.size() < needed) {
      throw wrongKey(keyring, ours.size());
    }
    List<byte[]> parts =
        ours.stream()
            .map(each -> keyring.open(each.recipient, each.armored).orElseThrow(this::damaged))
            .toList();
    Optional<byte[]> key =
        groups.size() == 1 ? Optional.of(parts.getFirst()) : Shamir.combine(parts, KEY_BYTES);
    return key.filter(bytes -> bytes.length == KEY_BYTES).orElseThrow(this::damaged);
  }

  private DhallException damaged() {
    return SopsBlock.damaged(groups.size() == 1 ? "age" : "key_groups");
  }

  private DhallException unsupported() {
    String providers =
        groups.stream()
            .filter(group -> group.envelopes.isEmpty())
            .flatMap(group -> group.unsupported.stream())
            .distinct()
            .sorted()
            .collect(joining(" or "));
    return providers.isEmpty()
        ? damaged()
        : DecryptionFaults.at(
            SopsBlock.PATH,
            "this file needs "
                + providers
                + " to be decrypted, and only ordinary age keys work here",
            "Make a key with age-keygen, add its public key " + UPDATE_KEYS);
  }

  private DhallException wrongKey(AgeKeyring keyring, int opened) {
    String message =
        groups.size() == 1
            ? "no key in %s opens this file".formatted(keyring.origin())
            : "the keys in %s open %d of this file's key groups, and it needs %d"
                .formatted(keyring.origin(), opened, needed);
    List<String> wanted =
        groups.stream()
            .flatMap(group -> group.envelopes.stream())
            .map(Envelope::recipient)
            .filter(recipient -> !keyring.recipients().contains(recipient))
            .distinct()
            .toList();
    return new DhallException(
        DecryptionFaults.of(
                SopsBlock.PATH,
                message + keyring.flaw().map(flaw -> ": " + flaw).orElse(""),
                "Add the file's key there. Or add the public key that was found " + UPDATE_KEYS)
            .withExpected("the key of " + listed(wanted, " or "))
            .withFound(
                keyring.recipients().isEmpty()
                    ? "no age key"
                    : "the key of " + listed(keyring.recipients(), " and ")));
  }

  private static String listed(Collection<String> recipients, String conjunction) {
    int more = recipients.size() - MOST_LISTED;
    return Stream.concat(
            recipients.stream().limit(MOST_LISTED),
            more > 0 ? Stream.of(more + " more") : Stream.empty())
        .collect(joining(conjunction));
  }
}
