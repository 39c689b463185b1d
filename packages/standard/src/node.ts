export * from "@mdpkit/formats/node";
