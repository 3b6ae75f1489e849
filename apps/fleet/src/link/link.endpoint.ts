import type { Metadata, sendUnaryData, Server, ServerUnaryCall } from "@grpc/grpc-js";
import { Injectable } from "@nestjs/common";
import { credentialIn, type EnrolRequest, LinkServiceService, toRefusal } from "@glowsign/fleet-link";
import { errAsync, type ResultAsync, type Status } from "@glowsign/status";
import { Membership, unknownCredential } from "../enrolment/membership.service.js";
import { Admission } from "./admission.js";
import { Exchange } from "./exchange.js";
import type { LinkCall } from "./sign-stream.js";

/** The service of link.proto. It takes a sign's credential, and no account's. */
@Injectable()
export class LinkEndpoint {
  constructor(
    private readonly exchange: Exchange,
    private readonly membership: Membership,
    private readonly admission: Admission,
  ) {}

  addTo(server: Server): void {
    const connect = { ...LinkServiceService.connect, requestDeserialize: (bytes: Buffer) => bytes };
    server.addService(
      { ...LinkServiceService, connect },
      {
        connect: (call: LinkCall) => this.exchange.serve(call),
        enrol: ({ metadata, request }: ServerUnaryCall<EnrolRequest, unknown>, answer: sendUnaryData<unknown>) =>
          this.answer(metadata, answer, (credential) => this.membership.enrol(credential, request)),
        leave: ({ metadata }: ServerUnaryCall<unknown, unknown>, answer: sendUnaryData<unknown>) =>
          this.answer(metadata, answer, (credential) => this.membership.leave(credential)),
      },
    );
  }

  private answer(
    metadata: Metadata,
    answer: sendUnaryData<unknown>,
    work: (credential: string) => ResultAsync<unknown, Status>,
  ): void {
    const credential = credentialIn(metadata);
    const outcome = credential ? this.admission.run(() => work(credential)) : errAsync(unknownCredential());
    void outcome.match(
      (response) => answer(null, response),
      (failure) => answer(toRefusal(failure, this.admission.retryAfterMs(failure))),
    );
  }
}
