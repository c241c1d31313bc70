package dev.dhalloperator.operator.source.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.net.HttpProxy;
import dev.dhalloperator.net.ProxyFailure;
import dev.dhalloperator.net.Tls;
import dev.dhalloperator.net.Urls;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens a plain connection to an origin that has been checked, through the proxy if need be. */
public final class Dial {
  private static final int LONGEST_HEAD = 16 * 1024;
  private static final Pattern STATUS = Pattern.compile("HTTP/1\\.[01] ([0-9]{3})");

  private final Transfer transfer;
  private final URI origin;
  private final Transfer.Way way;

  Dial(Transfer transfer, URI origin, Transfer.Way way) {
    this.transfer = transfer;
    this.origin = origin;
    this.way = way;
  }

  /** The connection, which ends with the transfer. */
  public Socket connect() throws IOException {
    if (way.proxy().isEmpty()) {
      return firstThatAnswers(Urls.port(origin));
    }
    HttpProxy proxy = way.proxy().get();
    try {
      Socket socket = firstThatAnswers(proxy.port());
      if (proxy.usesTls()) {
        socket = Tls.toProxy(socket, proxy, transfer.network().egress().authorities().context());
      }
      tunnel(socket, proxy);
      return socket;
    } catch (ProxyFailure told) {
      throw told;
    } catch (IOException failure) {
      throw ProxyFailure.unreachable(proxy, failure);
    }
  }

  private Socket firstThatAnswers(int port) throws IOException {
    var failure = new IOException("The host has no address");
    for (InetAddress address : way.addresses()) {
      var socket = new Socket(Proxy.NO_PROXY);
      transfer.closeAtEnd(socket);
      try {
        socket.setTcpNoDelay(true);
        socket.connect(
            new InetSocketAddress(address, port), (int) Transfer.CONNECT_TIMEOUT.toMillis());
        return socket;
      } catch (IOException unreachable) {
        failure = unreachable;
      }
    }
    throw failure;
  }

  private void tunnel(Socket socket, HttpProxy proxy) throws IOException {
    String target = Urls.hostToLookUp(origin) + ":" + Urls.port(origin);
    var request = new StringBuilder("CONNECT " + target + " HTTP/1.1\r\nHost: " + target + "\r\n");
    if (!proxy.user().isEmpty()) {
      request.append(
          "Proxy-Authorization: " + BasicLogin.header(proxy.user(), proxy.password()) + "\r\n");
    }
    socket.getOutputStream().write(request.append("\r\n").toString().getBytes(UTF_8));
    Matcher answer = STATUS.matcher(head(socket.getInputStream()));
    if (!answer.lookingAt()) {
      throw new EOFException();
    }
    int status = Integer.parseInt(answer.group(1));
    if (status / 100 != 2) {
      throw ProxyFailure.refused(proxy, status);
    }
  }

  /** Byte by byte, since what follows the head is the server's. */
  private static String head(InputStream input) throws IOException {
    var head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      int next = input.read();
      if (next < 0 || head.length() == LONGEST_HEAD) {
        throw new EOFException();
      }
      head.append((char) next);
    }
    return head.toString();
  }
}
